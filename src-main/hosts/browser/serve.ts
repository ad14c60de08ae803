import { resolve } from 'node:path';
import { isProjectPath } from '@shared/project';
import { nodeApplication } from '../node-host';
import { PATHS } from '../paths';
import { BrowserServer } from './server';

export interface BrowserHost {
  address: string;
  close(): Promise<void>;
}

/** Starts the browser host, on a project or a spreadsheet if one is named. */
export async function serve(file: string | undefined, port: number = 0): Promise<BrowserHost> {
  const application = nodeApplication({ interactive: true, emit: (event) => server.broadcast(event) });
  const server = new BrowserServer(application, PATHS.renderer);
  const close = async (): Promise<void> => {
    server.close();
    await application.session.close();
  };
  try {
    const isProject = file !== undefined && isProjectPath(file);
    if (isProject) await application.invoke('project.open', { path: file });
    else await application.restore();
    const address = await server.listen(port);
    application.session.warm();
    return { address: file && !isProject ? `${address}#open=${encodeURIComponent(resolve(file))}` : address, close };
  } catch (error) {
    await close();
    throw error;
  }
}

import { contextBridge, ipcRenderer, webUtils } from 'electron';
import { CHANNELS, type DesktopBridge } from '@shared/bridge';

const bridge: DesktopBridge = {
  invoke: (name, input) => ipcRenderer.invoke(CHANNELS.invoke, name, input),
  listen(listener) {
    // The page gets the payload alone: Electron's event object would hand it ipcRenderer.
    ipcRenderer.on(CHANNELS.event, (_event, payload) => listener(payload));
    void ipcRenderer.invoke(CHANNELS.listening);
  },
  chooseFile: (kind) => ipcRenderer.invoke(CHANNELS.chooseFile, kind),
  chooseNewProject: () => ipcRenderer.invoke(CHANNELS.chooseNewProject),
  saveFile: (name, bytes) => ipcRenderer.invoke(CHANNELS.saveFile, name, bytes),
  pathOf: (file) => webUtils.getPathForFile(file),
};

contextBridge.exposeInMainWorld('agrivol', bridge);

import { afterEach, beforeEach, expect, test } from 'vitest';
import * as XLSX from 'xlsx';
import { marketNames, marketRows, writeMarkets } from '../support/markets';
import { agrivolJson, scratchFolder } from '../support/product';

let folder;
beforeEach(() => (folder = scratchFolder()));
afterEach(() => folder.remove());

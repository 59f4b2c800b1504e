import { contextBridge, ipcRenderer, webUtils } from 'electron';
import { CHANNELS, type Bridge } from '../contract/bridge.ts';

/** Electron 32 moved a dropped file's path from the file to `webUtils`. Only a real file has one. */
function pathOf(file: File): string {
  if (webUtils) return webUtils.getPathForFile(file);
  return Object.getOwnPropertyDescriptor(File.prototype, 'path')?.get?.call(file) ?? '';
}

const bridge: Bridge = {
  send: (message) => ipcRenderer.send(CHANNELS.request, message),
  listen: (listener) => void ipcRenderer.on(CHANNELS.reply, (_event, message) => listener(message)),
  drop: (file) => ipcRenderer.send(CHANNELS.drop, pathOf(file)),
};

contextBridge.exposeInMainWorld('updraft', bridge);

// A port cannot cross the context bridge, but it can be posted to the page.
ipcRenderer.on(CHANNELS.port, ({ ports }) => window.postMessage(CHANNELS.port, location.origin, ports));

/*! DOMBridge, MIT licence. Includes parts of TeaVM (teavm.org), Apache License 2.0. */
const EventHub=((exported,moduleUrl=import.meta.url,loadModule=name=>process.getBuiltinModule("module").createRequire(moduleUrl)(name))=>{
%bundle%
return exported})();export default EventHub;export{EventHub};export const{Hub,connect,getClientHub}=EventHub;

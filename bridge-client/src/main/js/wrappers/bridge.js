/*! DOMBridge, MIT licence. Includes parts of TeaVM (teavm.org), Apache License 2.0. */
(()=>{"use strict";let exported,moduleUrl,loadModule=name=>require(name);
%bundle%
if(typeof module=="object"&&module?.exports){module.exports=exported.EventHub=exported;0&&(module.exports={EventHub,Hub,connect,getClientHub})}else globalThis.EventHub=exported})();

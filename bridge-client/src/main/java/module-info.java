// bridge.js and its companions, under dombridge/client/. Open, so that the hub can read them.
open module dombridge.client {}

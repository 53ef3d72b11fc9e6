package dombridge.hub.internal;

import dombridge.hub.internal.connector.HubAddress;
import dombridge.hub.internal.files.UploadSettings;
import dombridge.hub.internal.form.FormBinder;
import dombridge.hub.internal.json.DataMapper;

/** A {@link dombridge.hub.ClientConfig} that has its defaults, and can no longer change. */
public record ResolvedClientConfig(
    HubAddress address,
    long maxMemory,
    DataMapper mapper,
    FormBinder forms,
    UploadSettings uploads) {}

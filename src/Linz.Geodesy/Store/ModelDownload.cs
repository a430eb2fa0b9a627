using System.Net;

namespace Linz.Geodesy.Formats.Grids;

/// <summary>Gets a model's files from a server. This is the only use of the network in the library.</summary>
internal sealed class ModelDownload(Uri server, CancellationToken cancellationToken) : IDisposable
{
    private const int Attempts = 4;

    private readonly Uri _folder = new(server.AbsoluteUri.TrimEnd('/') + "/");
    private readonly HttpClient _client = new(new SocketsHttpHandler { UseProxy = !server.IsLoopback })
    {
        Timeout = TimeSpan.FromMinutes(2),
        MaxResponseContentBufferSize = ModelFolder.GreatestFileBytes,
    };

    /// <summary>Gets one file, and tries again after a dropped connection, a busy server or a wrong checksum.</summary>
    public async Task<byte[]> GetAsync(string name, string? md5)
    {
        var address = new Uri(_folder, Uri.EscapeDataString(name));
        for (int attempt = 1; ; attempt++)
        {
            try
            {
                byte[] bytes = await _client.GetByteArrayAsync(address, cancellationToken).ConfigureAwait(false);
                return JsonModel.Verified(bytes, md5, address.AbsoluteUri);
            }
            catch (Exception fault) when (
                fault is HttpRequestException or GeodesyFormatException or TaskCanceledException { InnerException: TimeoutException })
            {
                if (attempt == Attempts || !MayPass(fault))
                {
                    throw fault as GeodesyException ?? new GeodesyException($"Cannot get {address}: {fault.Message}", fault);
                }
            }

            await Task.Delay(TimeSpan.FromSeconds(Math.Pow(3, attempt) / 15), cancellationToken).ConfigureAwait(false);
        }
    }

    public void Dispose() => _client.Dispose();

    private static bool MayPass(Exception fault) => fault is not HttpRequestException { StatusCode: { } status }
        || status is HttpStatusCode.RequestTimeout or HttpStatusCode.TooManyRequests or >= HttpStatusCode.InternalServerError;
}

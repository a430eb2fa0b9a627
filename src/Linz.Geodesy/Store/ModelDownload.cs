using System.Net;
using System.Security.Cryptography;

namespace Linz.Geodesy.Formats.Grids;

/// <summary>Gets a model's files from a server. This is the only use of the network in the library.</summary>
/// <remarks>
/// A file is asked for again after a dropped connection, a busy server, a stalled body or a wrong checksum. A slow body may take as long
/// as it needs, so long as it keeps coming.
/// </remarks>
internal sealed class ModelDownload(Uri server, CancellationToken cancellationToken) : IDisposable
{
    private const int Attempts = 4;

    /// <summary>The longest Retry-After that is waited for. A longer one ends the download.</summary>
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(2);

    private readonly Uri _folder = new(server.AbsoluteUri.TrimEnd('/') + "/");
    private readonly HttpClient _client = new(Handler(server))
    {
        Timeout = Timeout.InfiniteTimeSpan,
    };

    /// <summary>How long the server may send nothing before an attempt is given up.</summary>
    public TimeSpan LongestSilence { get; init; } = TimeSpan.FromSeconds(20);

    /// <summary>Waits between attempts.</summary>
    public Func<TimeSpan, CancellationToken, Task> Wait { get; init; } = Task.Delay;

    /// <summary>Gets one file of a deformation model, with the checksum from its master file if there is one.</summary>
    public Task<byte[]> GetAsync(string name, string? md5) =>
        GetAsync(name, ModelFolder.GreatestFileBytes, (bytes, address) => JsonModel.Verified(bytes, md5, address));

    /// <summary>Gets one file whose size in bytes and SHA-256, in hexadecimal, are known.</summary>
    public Task<byte[]> GetAsync(string name, long size, string sha256) =>
        GetAsync(name, size, (bytes, address) => Verified(bytes, size, sha256, address));

    /// <summary>Returns the bytes if they have this size and SHA-256. The name is for messages.</summary>
    public static byte[] Verified(byte[] bytes, long size, string sha256, string name) =>
        bytes.Length != size ? throw new GeodesyFormatException(name, 0, Invariant($"found {bytes.Length:N0} bytes; expected {size:N0}"))
        : Convert.ToHexString(SHA256.HashData(bytes)).Equals(sha256, StringComparison.OrdinalIgnoreCase) ? bytes
        : throw new GeodesyFormatException(name, 0, $"the SHA-256 is not {sha256}, so the file is damaged or from another release");

    public void Dispose() => _client.Dispose();

    // A browser makes the connection itself.
    private static HttpMessageHandler Handler(Uri server) =>
        OperatingSystem.IsBrowser() ? new HttpClientHandler() : new SocketsHttpHandler { UseProxy = !server.IsLoopback };

    private static bool MayPass(Exception fault) => fault is not HttpRequestException { StatusCode: { } status }
        || status is HttpStatusCode.RequestTimeout or HttpStatusCode.TooManyRequests or >= HttpStatusCode.InternalServerError;

    // A date is measured against the server's own clock, where it gives that.
    private static TimeSpan? RetryAfter(HttpResponseMessage reply) =>
        reply.Headers.RetryAfter?.Delta ?? (reply.Headers.RetryAfter?.Date - (reply.Headers.Date ?? DateTimeOffset.UtcNow));

    private async Task<byte[]> GetAsync(string name, long mostBytes, Func<byte[], string, byte[]> verified)
    {
        var address = new Uri(_folder, Uri.EscapeDataString(name));
        for (int attempt = 1; ; attempt++)
        {
            var pause = TimeSpan.FromSeconds(Math.Pow(3, attempt) / 15);
            using var silence = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
            try
            {
                silence.CancelAfter(LongestSilence);
                using HttpResponseMessage reply =
                    await _client.GetAsync(address, HttpCompletionOption.ResponseHeadersRead, silence.Token).ConfigureAwait(false);
                pause = !reply.IsSuccessStatusCode && RetryAfter(reply) is { } asked && asked > pause ? asked : pause;
                HttpContent body = reply.EnsureSuccessStatusCode().Content;
                return verified(await ReadAsync(body, mostBytes, address, silence).ConfigureAwait(false), address.AbsoluteUri);
            }
            catch (Exception fault) when (fault is HttpRequestException or IOException or GeodesyFormatException
                || (fault is OperationCanceledException && !cancellationToken.IsCancellationRequested))
            {
                if (attempt == Attempts || !MayPass(fault) || pause > LongestWait)
                {
                    string cause = fault is OperationCanceledException
                        ? Invariant($"the server stalled, sending nothing for {LongestSilence.TotalSeconds} s.")
                        : pause > LongestWait ? Invariant($"the server asks to be tried again in {pause.TotalMinutes:N0} minutes.")
                        : fault.Message;
                    throw fault as GeodesyException ?? new GeodesyException($"Cannot get {address}: {cause}", fault);
                }
            }

            await Wait(pause, cancellationToken).ConfigureAwait(false);
        }
    }

    private async Task<byte[]> ReadAsync(HttpContent content, long mostBytes, Uri address, CancellationTokenSource silence)
    {
        using Stream body = await content.ReadAsStreamAsync(silence.Token).ConfigureAwait(false);
        using var bytes = new MemoryStream();
        byte[] buffer = new byte[1 << 16];
        for (int count; (count = await body.ReadAsync(buffer, silence.Token).ConfigureAwait(false)) > 0;)
        {
            silence.CancelAfter(LongestSilence);
            if (Math.Max(bytes.Length + count, content.Headers.ContentLength ?? 0) > mostBytes)
            {
                throw new GeodesyFormatException(address.AbsoluteUri, 0, Invariant($"found more than {mostBytes:N0} bytes"));
            }

            bytes.Write(buffer, 0, count);
        }

        return bytes.ToArray();
    }
}

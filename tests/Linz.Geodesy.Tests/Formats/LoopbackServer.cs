using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Linz.Geodesy.Tests.Formats;

/// <summary>The least of HTTP, on a free loopback port. Each request's file name goes to a function that gives the reply's bytes.</summary>
internal sealed class LoopbackServer : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);

    public LoopbackServer(Func<string, byte[]> reply)
        : this((name, stream) => stream.WriteAsync(reply(name)).AsTask())
    {
    }

    /// <summary>Lets the function write the reply at its own pace.</summary>
    public LoopbackServer(Func<string, Stream, Task> reply)
    {
        _listener.Start();
        _ = Task.Run(async () =>
        {
            while (true)
            {
                using TcpClient client = await _listener.AcceptTcpClientAsync();
                using var request = new StreamReader(client.GetStream());
                string name = Path.GetFileName((await request.ReadLineAsync())!.Split(' ')[1]);
                while (await request.ReadLineAsync() is [_, ..])
                {
                }

                await reply(name, client.GetStream());
            }
        });
    }

    public string Address => $"http://{_listener.LocalEndpoint}/grids";

    public static byte[] Reply(int status, params byte[] body) =>
    [
        .. Encoding.ASCII.GetBytes(Invariant($"HTTP/1.1 {status} X\r\nContent-Length: {body.Length}\r\nConnection: close\r\n\r\n")),
        .. body,
    ];

    public void Dispose() => _listener.Dispose();
}

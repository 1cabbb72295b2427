using System.Runtime.CompilerServices;
using System.Threading.Channels;
using Google.Protobuf;
using Mmrcps.Server.Pool;

namespace Mmrcps.Server.Calls;

/// <summary>
/// Carries a solve's events from its worker to one reader. Writing never waits. What the reader has not yet taken
/// counts against the backlog. The worker encodes each event, which makes it about a tenth of the size.
/// </summary>
internal sealed class EventStream<T>(ByteBudget backlog, MessageParser<T> parser, bool isInstant = false)
    : IAsyncEnumerable<T>, IDisposable
    where T : class, IMessage<T>
{
    /// <summary>So much is every stream's own, however full the backlog.</summary>
    private const int Allowance = 16 * 1024;

    private readonly Channel<Entry> entries = Channel.CreateUnbounded<Entry>(new() { SingleReader = true });
    private readonly ByteBudget.Claim claim = backlog.Open(new());
    private int unread;

    /// <summary>The work that writes to the stream. Its fault reaches the reader after the last event.</summary>
    public Task Work { get; set; } = Task.CompletedTask;

    /// <summary>
    /// False if the reader is too far behind. Half of the backlog is kept for results, and a stream gets a quarter of
    /// what the others leave of the rest.
    /// </summary>
    public bool TryWrite(T message, T? preface = null)
    {
        var size = message.CalculateSize();
        var behind = Volatile.Read(ref unread);
        if (behind > Allowance && 3L * behind + size > backlog.Size / 2 - backlog.Used)
        {
            return false;
        }

        if (preface is not null)
        {
            Write(preface);
        }

        Write(message, size);
        return true;
    }

    /// <summary>Writes what may never be dropped.</summary>
    public void Write(T message) => Write(message, message.CalculateSize());

    public IAsyncEnumerator<T> GetAsyncEnumerator(CancellationToken cancellationToken = default) =>
        ReadEncodedAsync(cancellationToken).Select(parser.ParseFrom).GetAsyncEnumerator(cancellationToken);

    public async IAsyncEnumerable<byte[]> ReadEncodedAsync(
        [EnumeratorCancellation] CancellationToken cancellation = default)
    {
        if (isInstant)
        {
            // Waking the reader for each event would cost more than the solve.
            await Work;
            entries.Writer.TryComplete();
        }
        else
        {
            _ = Work.ContinueWith(_ => entries.Writer.TryComplete(), TaskScheduler.Default);
        }

        while (await entries.Reader.WaitToReadAsync(cancellation))
        {
            while (entries.Reader.TryRead(out var entry))
            {
                yield return entry.Encoded;
                // Until the reader asks for the next, this one may be stuck in a socket's buffer.
                Interlocked.Add(ref unread, -entry.Encoded.Length);
                if (entry.IsClaimed)
                {
                    claim.Add(-entry.Encoded.Length);
                }
            }
        }

        await Work;
    }

    public void Dispose()
    {
        entries.Writer.TryComplete();
        claim.Dispose();
    }

    private void Write(T message, int size)
    {
        var entry = new Entry(new byte[size], IsClaimed: Interlocked.Add(ref unread, size) > Allowance);
        if (entry.IsClaimed)
        {
            claim.Add(size);
        }

        message.WriteTo(entry.Encoded.AsSpan());
        entries.Writer.TryWrite(entry);
    }

    private readonly record struct Entry(byte[] Encoded, bool IsClaimed);
}

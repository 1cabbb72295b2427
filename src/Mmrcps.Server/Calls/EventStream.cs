using System.Threading.Channels;
using Google.Protobuf;
using Mmrcps.Server.Pool;

namespace Mmrcps.Server.Calls;

/// <summary>
/// Carries a solve's events from its worker to one reader. Writing never waits. What the reader has not yet taken
/// counts against the backlog, and past a few messages it is kept encoded, which is about a tenth of the size.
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

    public async IAsyncEnumerator<T> GetAsyncEnumerator(CancellationToken cancellationToken = default)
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

        while (await entries.Reader.WaitToReadAsync(cancellationToken))
        {
            while (entries.Reader.TryRead(out var entry))
            {
                yield return entry.Message ?? parser.ParseFrom(entry.Encoded);
                // Until the reader asks for the next, this one may be stuck in a socket's buffer.
                Interlocked.Add(ref unread, -entry.Size);
                if (entry.Encoded is not null)
                {
                    claim.Add(-entry.Size);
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
        if (Interlocked.Add(ref unread, size) <= Allowance)
        {
            entries.Writer.TryWrite(new(message, null, size));
        }
        else
        {
            claim.Add(size);
            entries.Writer.TryWrite(new(null, message.ToByteArray(), size));
        }
    }

    private readonly record struct Entry(T? Message, byte[]? Encoded, int Size);
}

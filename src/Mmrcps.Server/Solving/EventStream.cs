using System.Runtime.CompilerServices;
using System.Threading.Channels;
using Google.Protobuf;
using Mmrcps.Server.Pool;

namespace Mmrcps.Server.Solving;

/// <summary>
/// Carries a solve's events from its worker to one reader. Writing never waits. Once the reader is behind, events wait
/// encoded, at about a tenth of the size, and count against the budget for unread events.
/// </summary>
internal sealed class EventStream<T>(ByteBudget budget, MessageParser<T> parser, bool isInstant = false) : IDisposable
    where T : class, IMessage<T>
{
    /// <summary>
    /// Every stream may have this many bytes unread, however full the budget is. It is also the size of a batch.
    /// </summary>
    private const int UncountedBytes = 16 * 1024;

    /// <summary>An event that is being sent is held both parsed and encoded: about this many times its size.</summary>
    private const long SendingFactor = 5;

    private readonly Channel<Entry> entries = Channel.CreateUnbounded<Entry>(new() { SingleReader = true });
    private readonly ByteBudget.Claim claim = budget.Open(new());
    private int unread;

    /// <summary>The work that writes to the stream. Its fault reaches the reader after the last event.</summary>
    public Task Work { get; set; } = Task.CompletedTask;

    /// <summary>
    /// Writes a message, after its preface if it has one, or returns false if the reader is too far behind. Half of the
    /// budget is kept for results. Of the other half, a stream may take a quarter of what the other streams leave.
    /// </summary>
    public bool TryWrite(T message, T? preface = null)
    {
        var size = message.CalculateSize();
        var behind = Volatile.Read(ref unread);
        if (behind > UncountedBytes && 3L * behind + size > budget.Size / 2 - budget.Used)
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

    /// <summary>Events that are ready together come together. They count as unread until more are asked for.</summary>
    public async IAsyncEnumerable<List<T>> ReadBatchesAsync([EnumeratorCancellation] CancellationToken cancel = default)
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

        while (await entries.Reader.WaitToReadAsync(cancel))
        {
            var (batch, bytes, claimed) = TakeBatch();
            yield return batch;
            Interlocked.Add(ref unread, -bytes);
            Claim(-SendingFactor * claimed);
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
        var isBehind = Interlocked.Add(ref unread, size) > UncountedBytes;
        Claim(isBehind ? size : 0);
        entries.Writer.TryWrite(isBehind ? new(size, Encoded: message.ToByteArray()) : new(size, message));
    }

    private (List<T> Batch, int Bytes, int Claimed) TakeBatch()
    {
        var (batch, bytes, claimed) = (new List<T>(), 0, 0);
        while (bytes < UncountedBytes && entries.Reader.TryRead(out var entry))
        {
            batch.Add(entry.Message ?? parser.ParseFrom(entry.Encoded));
            bytes += entry.Size;
            claimed += entry.Encoded?.Length ?? 0;
        }

        Claim((SendingFactor - 1) * claimed);
        return (batch, bytes, claimed);
    }

    /// <summary>Most streams never fall behind, and so never take the lock that all of them share.</summary>
    private void Claim(long bytes)
    {
        if (bytes != 0)
        {
            claim.Add(bytes);
        }
    }

    private readonly record struct Entry(int Size, T? Message = null, byte[]? Encoded = null);
}

using System.Threading.Channels;

namespace Mmrcps.Server.Jobs.Storage;

/// <summary>
/// The queue of one process. Nothing is handed out twice: a worker can only vanish with the queue itself.
/// </summary>
internal sealed class MemoryJobQueue : IJobQueue
{
    private readonly Lock gate = new();
    private readonly Dictionary<string, LinkedListNode<QueueEntry>> held = [];
    private readonly Dictionary<string, LinkedList<QueueEntry>> waiting = [];
    private readonly Channel<string> arrivals = Channel.CreateUnbounded<string>();

    public Task<IReadOnlyCollection<QueueEntry>> ListAsync(CancellationToken cancel)
    {
        lock (gate)
            return Task.FromResult<IReadOnlyCollection<QueueEntry>>([.. held.Values.Select(place => place.Value)]);
    }

    public Task<bool> AddAsync(QueueEntry entry, CancellationToken cancel)
    {
        lock (gate)
        {
            var isNew = held.TryAdd(entry.Key, new(entry));
            if (isNew)
                Join(entry.Line).AddLast(held[entry.Key]);
            return Task.FromResult(isNew);
        }
    }

    public Task RemoveAsync(QueueEntry entry, CancellationToken cancel)
    {
        lock (gate)
        {
            if (held.Remove(entry.Key, out var place))
                Leave(place);
        }

        return Task.CompletedTask;
    }

    public Task<IDelivery?> TryTakeAsync(string line, CancellationToken cancel)
    {
        lock (gate)
        {
            if (waiting.GetValueOrDefault(line)?.First is not { } first)
                return Task.FromResult<IDelivery?>(null);

            Leave(first);
            return Task.FromResult<IDelivery?>(new Delivery(this, first));
        }
    }

    public IAsyncEnumerable<string> ArrivalsAsync(CancellationToken cancel) => arrivals.Reader.ReadAllAsync(cancel);

    private LinkedList<QueueEntry> Join(string line)
    {
        arrivals.Writer.TryWrite(line);
        waiting.TryAdd(line, []);
        return waiting[line];
    }

    private void Leave(LinkedListNode<QueueEntry> place)
    {
        var line = place.List;
        line?.Remove(place);
        if (line is { Count: 0 })
            waiting.Remove(place.Value.Line);
    }

    private sealed class Delivery(MemoryJobQueue queue, LinkedListNode<QueueEntry> place) : IDelivery
    {
        public string Key => place.Value.Key;

        // A job that was deleted and submitted again has the same key, and another place.
        private bool IsHeld => queue.held.GetValueOrDefault(Key) == place;

        public Task CompleteAsync(CancellationToken cancel)
        {
            lock (queue.gate)
                return IsHeld ? queue.RemoveAsync(place.Value, cancel) : Task.CompletedTask;
        }

        public Task ReturnAsync(CancellationToken cancel)
        {
            lock (queue.gate)
            {
                if (IsHeld)
                    queue.Join(place.Value.Line).AddFirst(place);
            }

            return Task.CompletedTask;
        }

        /// <summary>There is no other replica, and this one understands whatever it has accepted.</summary>
        public Task PostponeAsync(CancellationToken cancel) => Task.CompletedTask;

        public void Dispose()
        {
        }
    }
}

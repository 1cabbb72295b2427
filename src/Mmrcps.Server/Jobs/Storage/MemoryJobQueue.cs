using Mmrcps.Server.Settings;

namespace Mmrcps.Server.Jobs.Storage;

/// <summary>
/// The queue of one process. Nothing is handed out twice: a worker can only vanish with the queue itself.
/// </summary>
internal sealed class MemoryJobQueue(JobSettings settings) : IJobQueue
{
    private readonly Lock gate = new();
    private readonly HashSet<string> held = [];
    private readonly LinkedList<string> waiting = [];
    private TaskCompletionSource? arrival;

    public Task<long> CountAsync(CancellationToken cancel)
    {
        lock (gate)
            return Task.FromResult<long>(held.Count);
    }

    public Task<bool> TryAddAsync(JobRecord record, CancellationToken cancel)
    {
        var key = record.Key;
        lock (gate)
        {
            if (held.Count < settings.MaxBacklog && held.Add(key))
                Offer(key, waiting.AddLast);
            return Task.FromResult(held.Contains(key));
        }
    }

    public Task RemoveAsync(JobRecord record, CancellationToken cancel) => Remove(record.Key);

    public async Task<IDelivery> TakeAsync(CancellationToken cancel)
    {
        while (true)
        {
            Task next;
            lock (gate)
            {
                if (waiting.First?.Value is { } key)
                {
                    waiting.RemoveFirst();
                    return new Delivery(this, key);
                }

                next = (arrival ??= new(TaskCreationOptions.RunContinuationsAsynchronously)).Task;
            }

            await next.WaitAsync(cancel);
        }
    }

    private Task Offer(string key, Func<string, LinkedListNode<string>> add)
    {
        lock (gate)
        {
            add(key);
            arrival?.SetResult();
            arrival = null;
        }

        return Task.CompletedTask;
    }

    private Task Remove(string key)
    {
        lock (gate)
        {
            held.Remove(key);
            waiting.Remove(key);
        }

        return Task.CompletedTask;
    }

    private sealed class Delivery(MemoryJobQueue queue, string key) : IDelivery
    {
        public string Key => key;

        public Task CompleteAsync(CancellationToken cancel) => queue.Remove(key);

        public Task ReturnAsync(CancellationToken cancel) => queue.Offer(key, queue.waiting.AddFirst);

        public void Dispose()
        {
        }
    }
}

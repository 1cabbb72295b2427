namespace Mmrcps.Server.Jobs.Storage;

/// <summary>
/// The queue of one process. Nothing is handed out twice: a worker can only vanish with the queue itself.
/// </summary>
internal sealed class MemoryJobQueue(JobSettings settings) : IJobQueue
{
    private readonly Lock _lock = new();
    private readonly HashSet<string> _held = [];
    private readonly LinkedList<string> _waiting = [];
    private TaskCompletionSource? _arrival;

    public Task<long> CountAsync(CancellationToken cancel)
    {
        lock (_lock)
            return Task.FromResult<long>(_held.Count);
    }

    public Task<bool> TryAddAsync(JobRecord record, CancellationToken cancel)
    {
        var key = record.Key;
        lock (_lock)
        {
            if (_held.Count < settings.MaxBacklog && _held.Add(key))
                Offer(key, _waiting.AddLast);
            return Task.FromResult(_held.Contains(key));
        }
    }

    public Task RemoveAsync(JobRecord record, CancellationToken cancel) => Remove(record.Key);

    public async Task<IDelivery> TakeAsync(CancellationToken cancel)
    {
        while (true)
        {
            Task arrival;
            lock (_lock)
            {
                if (_waiting.First?.Value is { } key)
                {
                    _waiting.RemoveFirst();
                    return new Delivery(this, key);
                }

                arrival = (_arrival ??= new(TaskCreationOptions.RunContinuationsAsynchronously)).Task;
            }

            await arrival.WaitAsync(cancel);
        }
    }

    private Task Offer(string key, Func<string, LinkedListNode<string>> add)
    {
        lock (_lock)
        {
            add(key);
            _arrival?.SetResult();
            _arrival = null;
        }

        return Task.CompletedTask;
    }

    private Task Remove(string key)
    {
        lock (_lock)
        {
            _held.Remove(key);
            _waiting.Remove(key);
        }

        return Task.CompletedTask;
    }

    private sealed class Delivery(MemoryJobQueue queue, string key) : IDelivery
    {
        public string Key => key;

        public Task CompleteAsync(CancellationToken cancel) => queue.Remove(key);

        public Task ReturnAsync(CancellationToken cancel) => queue.Offer(key, queue._waiting.AddFirst);

        public void Dispose()
        {
        }
    }
}

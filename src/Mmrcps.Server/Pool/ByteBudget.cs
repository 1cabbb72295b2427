namespace Mmrcps.Server.Pool;

/// <summary>Bytes that holders share fairly.</summary>
internal sealed class ByteBudget(long size)
{
    private readonly Lock gate = new();
    private readonly Dictionary<object, long> holders = [];

    public long Size => size;

    public long Used { get; private set; }

    public Claim Open(object holder) => new(this, holder);

    /// <summary>What one call holds. Disposing gives it all back, and it can then take no more.</summary>
    internal sealed class Claim(ByteBudget budget, object holder) : IDisposable
    {
        private bool closed;

        public long Bytes { get; private set; }

        /// <summary>Grows to the given size if the holder's other claims leave it within its share.</summary>
        public bool TryGrowTo(long bytes)
        {
            lock (budget.gate)
            {
                var others = budget.holders.GetValueOrDefault(holder) - Bytes;
                var allowed = bytes <= Bytes || FairShare.Allows(others, bytes, budget.Size - budget.Used + Bytes);
                Add(allowed ? Math.Max(bytes - Bytes, 0) : 0);
                return allowed;
            }
        }

        /// <summary>Takes bytes whether or not there is room, or gives them back if negative.</summary>
        public void Add(long bytes)
        {
            lock (budget.gate)
            {
                if (closed)
                {
                    return;
                }

                Bytes += bytes;
                budget.Used += bytes;
                if ((budget.holders[holder] = budget.holders.GetValueOrDefault(holder) + bytes) == 0)
                {
                    budget.holders.Remove(holder);
                }
            }
        }

        public void Dispose()
        {
            lock (budget.gate)
            {
                Add(-Bytes);
                closed = true;
            }
        }
    }
}

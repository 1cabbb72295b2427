namespace Mmrcps.Server.Pool;

/// <summary>A fixed amount of memory that its holders share fairly.</summary>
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
                if (bytes <= Bytes)
                {
                    return true;
                }

                var others = budget.holders.GetValueOrDefault(holder) - Bytes;
                if (!FairShare.Allows(others, bytes, free: budget.Size - budget.Used + Bytes))
                {
                    return false;
                }

                Add(bytes - Bytes);
                return true;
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
                var held = budget.holders.GetValueOrDefault(holder) + bytes;
                budget.holders[holder] = held;
                if (held == 0)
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

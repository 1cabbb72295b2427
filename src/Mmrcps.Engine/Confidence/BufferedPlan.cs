using Mmrcps.Engine.Generation;

namespace Mmrcps.Engine.Confidence;

/// <summary>A plan as the search for safety changes it.</summary>
/// <param name="Slots">By activity. Only the modes and the order of the finishes are used.</param>
/// <param name="Buffers">By activity, the least time from its finish to the handover.</param>
internal sealed record BufferedPlan(Slot[] Slots, int[] Buffers)
{
    public double Cost { get; init; }

    public int Finish => Slot.FinishOf(Slots);

    public BufferedPlan With(int activity, Slot slot)
    {
        var slots = Slots.ToArray();
        slots[activity] = slot;
        return this with { Slots = slots };
    }

    public BufferedPlan WithBuffer(int activity, int buffer)
    {
        var buffers = Buffers.ToArray();
        buffers[activity] = Math.Max(0, buffer);
        return this with { Buffers = buffers };
    }
}

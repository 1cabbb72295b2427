namespace Mmrcps.Engine.Search;

/// <summary>Where one activity stands in a <see cref="Timetable"/>, in its frame's time.</summary>
internal struct Slot
{
    public int Start;

    public int Finish;

    /// <summary>The first start that its links allow. If it starts later, it waits for resources.</summary>
    public int Ready;

    /// <summary>By how much it finishes after it is due.</summary>
    public int Late;

    public int Mode;

    /// <summary>Its mode in the move being tried. Between moves, the same as <see cref="Mode"/>.</summary>
    public int Proposed;

    /// <summary>The last finish that could be on time, if everything after it took its shortest mode.</summary>
    public int Due;

    /// <summary>The same with the modes that its successors had when the sweep began. Only a guide.</summary>
    public int Latest;

    public readonly bool IsWaiting => Start > Ready;
}

namespace Mmrcps.Formats.Documents;

/// <summary>Gathers what a reader has to say, so that every fault is reported at once.</summary>
internal sealed class Remarks
{
    private readonly RemarkList faults = new();
    private readonly RemarkList notes = new();

    public IReadOnlyList<Remark> Notes => notes.InFileOrder();

    public IReadOnlyList<Remark> Faults => faults.InFileOrder();

    /// <summary>Whether it drops what it is given, for a reader that only tries cells out.</summary>
    public bool IsSilent { get; init; }

    public bool HasFaults => faults.Count > 0;

    public void Fault(
        Location location, string message, string path = "", string? option = null, ColumnChoice? column = null)
    {
        if (IsSilent)
            return;
        faults.Add(new Remark(location, path, message) { Option = option, Column = column });
        if (faults.Count == FileLimits.Faults)
            throw Fatal(location, $"Reading stopped here, after {FileLimits.Faults:N0} faults.");
    }

    public void Note(Location location, string message, string? option = null, string? leftOut = null)
    {
        if (IsSilent)
            return;
        if (notes.Count < FileLimits.Faults)
            notes.Add(new(location, "", message) { Option = option, LeftOut = leftOut is null ? [] : [leftOut] });
        else if (notes.Count == FileLimits.Faults)
            notes.Add(new Remark(location, "", "There are more notes, which are not listed."));
    }

    /// <summary>The faults so far, and one that reading cannot go on from.</summary>
    public InvalidFileException Fatal(Location location, string message, string path = "") =>
        new([.. faults.InFileOrder(), new Remark(location, path, message)]);

    public InvalidFileException PastLimit(Location location, int limit, string noun) =>
        Fatal(location, $"{(location == default ? "The plan" : "This")} is past the limit of {limit:N0} {noun}.");

    /// <param name="readable">What could be read in spite of the faults, so that it can be validated too.</param>
    public void ThrowIfFaulty(ProjectDocument? readable = null)
    {
        if (HasFaults)
            throw new InvalidFileException(faults.InFileOrder()) { Document = readable };
    }
}

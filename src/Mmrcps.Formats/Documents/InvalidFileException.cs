namespace Mmrcps.Formats.Documents;

/// <summary>A file that cannot be read, or a project that a format cannot hold, with every fault found.</summary>
internal sealed class InvalidFileException(IReadOnlyList<Remark> faults) : Exception(string.Join('\n', faults))
{
    public InvalidFileException(Location location, string message, string? option = null)
        : this([new Remark(location, "", message) { Option = option }])
    {
    }

    public IReadOnlyList<Remark> Faults { get; } = faults;

    /// <summary>
    /// The project without its faulty values, if the file could be read to its end. Validating it finds the rest
    /// of the faults, such as a cycle, in the same go. It must not be solved.
    /// </summary>
    public ProjectDocument? Document { get; init; }

    /// <summary>If it is another planning tool's file, the format that MPXJ would best convert it to.</summary>
    public FileFormat? ConvertsTo { get; init; }
}

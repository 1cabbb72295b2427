namespace Mmrcps.Formats.Documents;

/// <summary>A fault in a file, or a note on how it was read.</summary>
/// <param name="Location">Where it is.</param>
/// <param name="Path">The field, such as <c>project.activities[3].id</c>. Empty if no one field is meant.</param>
/// <param name="Message">Sentences for people, safe to print on a terminal.</param>
internal sealed record Remark(Location Location, string Path, string Message)
{
    /// <summary>The <see cref="ReadOptions"/> property that would settle the matter, by name, if one would.</summary>
    public string? Option { get; init; }

    /// <summary>The choice of <see cref="ReadOptions.Columns"/> that would settle it, if one would.</summary>
    public ColumnChoice? Column { get; init; }

    /// <summary>The columns that it says are left out, as <see cref="ColumnChoice.Heading"/> names them.</summary>
    public IReadOnlyList<string> LeftOut { get; init; } = [];

    /// <summary>Whether it is about the sheet of choices that was added to the project, and not its own file.</summary>
    public bool IsInChoices { get; init; }

    /// <summary>What people are shown in place of the path, in a file that has no paths.</summary>
    public string? Subject { get; init; }

    public override string ToString() =>
        string.Join(": ", new[] { Location.ToString(), Subject ?? Path, Message }.Where(part => part != ""));
}

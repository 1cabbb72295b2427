namespace Mmrcps.Reports.Plans;

/// <summary>A column of a <see cref="BriefTable"/>. Figures line up on the right.</summary>
internal readonly record struct BriefColumn(string Heading, bool IsFigure = false);

/// <summary>A row of a <see cref="BriefTable"/>. A warning is shown in red.</summary>
internal readonly record struct BriefRow(string[] Cells, bool IsWarning = false);

/// <summary>A table of text that both the report and the terminal can show.</summary>
/// <param name="Title">Its heading.</param>
/// <param name="Note">A sentence on how to read it, and on what it leaves out.</param>
/// <param name="Columns">Those that are empty in every row are not shown.</param>
/// <param name="Rows">With none, the table is not shown.</param>
internal sealed record BriefTable(string Title, string Note, BriefColumn[] Columns, List<BriefRow> Rows);

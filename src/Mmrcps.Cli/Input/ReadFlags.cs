using System.CommandLine;
using Mmrcps.Formats.Documents;

namespace Mmrcps.Cli.Input;

/// <summary>The flags that say how to read a file that is ambiguous.</summary>
internal sealed class ReadFlags
{
    private readonly Option<string?> encoding =
        Flag.Text("--encoding", "NAME", "The code page of a file that is not Unicode, such as gbk or windows-1252.");

    private readonly Option<DecimalMark?> decimalMark =
        Flag.Choice(
            "--decimal-mark",
            "How to read 1,234 where a sheet does not settle it.",
            DecimalMark.Point,
            DecimalMark.Comma);

    private readonly Option<DateOrder?> dateOrder =
        Flag.Choice(
            "--date-order", "How to read 03/04/2027 where a sheet does not settle it.", DateOrder.Dmy, DateOrder.Mdy);

    private readonly Option<string?> sheet =
        Flag.Text("--sheet", "NAME", "The worksheet to take activities from, if several have some.");

    private readonly Option<ColumnChoice[]> columns = ColumnFlag.Create();

    private readonly Option<string?> project =
        Flag.Text("--project", "NAME", "The one of an XER file's projects to take. Default: all of them.");

    private readonly Option<KeptLimits?> limits = Flag.Choice(
        "--limits",
        "Keeps to the resource limits or the late dates of a Primavera or MS Project file. Default: neither.",
        KeptLimits.Resources,
        KeptLimits.Dates,
        KeptLimits.All);

    public ReadFlags(Command command) =>
        command.Add([encoding, decimalMark, dateOrder, sheet, columns, project, limits]);

    /// <summary>A sentence to add to a fault that a <see cref="ReadOptions"/> property would settle.</summary>
    public static string Advice(string? option) => option switch
    {
        nameof(ReadOptions.Encoding) => " Use --encoding NAME.",
        nameof(ReadOptions.DecimalMark) => " Use --decimal-mark point or --decimal-mark comma.",
        nameof(ReadOptions.DateOrder) => " Use --date-order dmy or --date-order mdy.",
        nameof(ReadOptions.Sheet) => " Use --sheet NAME.",
        nameof(ReadOptions.Project) => " To take one, use --project NAME.",
        nameof(ReadOptions.Limits) => " To keep to them, use --limits resources.",
        _ => "",
    };

    public ReadOptions Read(ParseResult line) => new()
    {
        Encoding = line.GetValue(encoding),
        DecimalMark = line.GetValue(decimalMark),
        DateOrder = line.GetValue(dateOrder),
        Sheet = line.GetValue(sheet),
        Columns = line.GetValue(columns) ?? [],
        Project = line.GetValue(project),
        Limits = line.GetValue(limits) ?? KeptLimits.None,
    };
}

using System.CommandLine;
using Mmrcps.Cli.Errors;
using Mmrcps.Cli.Terminal;
using Mmrcps.Formats;
using Mmrcps.Formats.Documents;
using Mmrcps.Planning;
using Mmrcps.Planning.Requests;
using Mmrcps.V1;

namespace Mmrcps.Cli.Input;

/// <summary>
/// A project as its file and the flags state it, which can trace a fault back to its line, cell or flag.
/// </summary>
internal sealed class ProjectInput
{
    public const string Description =
        "A project as xlsx, CSV, XER, MS Project XML, JSON, PSPLIB, MMLIB or ProGen/max. Use - for standard input.";

    private readonly ProjectDocument document;
    private readonly List<Remark> readingFaults = [];
    private readonly Func<string, string?> flagThatSet;
    private readonly InputFile? choices;

    /// <exception cref="CommandException">The file cannot be read to its end.</exception>
    public ProjectInput(string path, ProjectFlags flags, ParseResult line)
    {
        File = new(path);
        var options = flags.ReadOptions(line);
        var content = ReadBytes(File);
        document = Read(() => Open(content, options));
        if (flags.ChoicesPath(line) is { } sheet)
        {
            choices = new(sheet);
            var (original, bytes) = (document, ReadBytes(choices));
            document = Read(() => ProjectFile.AddChoices(original, bytes, sheet, options));
        }

        document = flags.RaisesLimits(line) ? document.With(RaisedLimits.Apply(document.Project)) : document;
        foreach (var note in document.Notes)
        {
            Screen.Error.Note(Describe(note));
        }

        Project = flags.Apply(line, document.Project);
        flagThatSet = field => flags.FlagThatSet(line, field);
    }

    public InputFile File { get; private set; }

    /// <summary>The file, if it is a planning tool's and so can be written back.</summary>
    public PlanSource? Source { get; private set; }

    public Project Project { get; }

    public string Title => Project.Name.Length > 0 ? Project.Name : File.Name;

    /// <summary>
    /// What reading left out or assumed. It goes into the result for readers who do not see the terminal.
    /// </summary>
    public IEnumerable<string> Notes => document.Notes.Select(note =>
        (FileOf(note) with { Path = Path.GetFileName(FileOf(note).Path) }).Describe(note));

    /// <summary>Runs a validation, and reports its faults together with those that reading found.</summary>
    /// <param name="validate">Throws <see cref="InvalidRequestException"/> if the request has faults.</param>
    /// <param name="schedule">The request's schedule or baseline, if it has one.</param>
    /// <exception cref="CommandException">With every fault.</exception>
    public T Check<T>(Func<T> validate, ScheduleInput? schedule = null)
    {
        try
        {
            var valid = validate();
            return readingFaults.Count == 0 ? valid : throw Refuse([], schedule);
        }
        catch (InvalidRequestException invalid)
        {
            throw Refuse(invalid.Faults, schedule);
        }
    }

    /// <summary>Reports these faults of the project together with those that reading found.</summary>
    /// <exception cref="CommandException">There is a fault of either kind.</exception>
    public void ThrowIfFaulty(IReadOnlyCollection<Fault> faults)
    {
        if (faults.Count + readingFaults.Count > 0)
            throw Refuse(faults, schedule: null);
    }

    /// <summary>Solves this project, or one made from it, here and with the default options.</summary>
    /// <exception cref="CommandException">With every fault.</exception>
    public SolveResult Solve(Project project)
    {
        var request =
            new SolveRequest { Project = project, Options = new() { OmitStages = true, OmitImprovements = true } };
        return Check(() => SolvePlan.From(request)).Run(_ => { }, RunLimits.None, CancellationToken.None);
    }

    private static ReadOnlyMemory<byte> ReadBytes(InputFile file)
    {
        try
        {
            return file.ReadBytes();
        }
        catch (InvalidFileException invalid)
        {
            throw new CommandException([.. invalid.Faults.Select(file.Describe)]);
        }
    }

    private ProjectDocument Open(ReadOnlyMemory<byte> content, ReadOptions options)
    {
        try
        {
            Source = PlanSource.Of(content, options);
            return ProjectFile.Read(content, File.Path, options);
        }
        catch (InvalidFileException refusal) when (refusal.ConvertsTo is { } format)
        {
            if (Mpxj.Convert(content, format, options.Project) is not var (converted, notes))
                throw;
            File = File with { IsConverted = true };
            Source = new(converted, format, options with { Encoding = null, Project = null });
            return PlanFile.Read(converted, format, Source.Options).With(notes);
        }
    }

    private ProjectDocument Read(Func<ProjectDocument> read)
    {
        try
        {
            return read();
        }
        catch (InvalidFileException invalid)
        {
            readingFaults.AddRange(invalid.Faults);
            return invalid.Document
                ?? throw new CommandException(
                    [.. readingFaults.Select(Describe), .. ColumnFlag.Summary(readingFaults)]);
        }
    }

    private InputFile FileOf(Remark remark) => remark.IsInChoices ? choices! : File;

    private string Describe(Remark remark) => FileOf(remark).Describe(remark);

    private CommandException Refuse(IEnumerable<Fault> faults, ScheduleInput? schedule)
    {
        var (inFile, elsewhere) = (new List<(string, string)>(), new List<string>());
        foreach (var (path, message) in faults)
        {
            if ((flagThatSet(path) ?? FlagOf(path)) is { } flag)
            {
                elsewhere.Add($"{flag}: {message}");
            }
            else if (schedule is not null && !path.StartsWith("project", StringComparison.Ordinal))
            {
                elsewhere.Add(schedule.Describe(path, message));
            }
            else
            {
                inFile.Add((path, message));
            }
        }

        var merged = document.Merge(readingFaults, inFile).ToList();
        return new([.. merged.Select(Describe), .. elsewhere, .. ColumnFlag.Summary(merged)]);
    }

    private static string? FlagOf(string path) => path switch
    {
        "options.method" or "options.rule" => "--method",
        "options.objective" => "--objective",
        "options.time_limit_seconds" => "--time-limit",
        "options.unimproved_limit_seconds" => "--unimproved-limit",
        "options.target_gap" => "--target-gap",
        "options.threads" or "threads" => "--threads",
        "options.confidence" => "--confidence",
        "options.runs" or "runs" => "--runs",
        "options.as_planned" => "--as-planned",
        "options.baseline" => "--baseline",
        "options.status_period" or "options.status_date" => "--status-date",
        "max_points" => "--points",
        "against" => "--against",
        _ => null,
    };
}

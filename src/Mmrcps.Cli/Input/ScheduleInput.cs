using System.CommandLine;
using Mmrcps.Cli.Errors;
using Mmrcps.Formats;
using Mmrcps.Formats.Documents;
using Mmrcps.Planning;
using Mmrcps.V1;

namespace Mmrcps.Cli.Input;

/// <summary>A schedule to verify or to replan from, which can trace a fault back to its line or cell.</summary>
internal sealed class ScheduleInput
{
    private readonly InputFile file;
    private readonly ScheduleDocument document;

    /// <param name="path">The file.</param>
    /// <param name="options">How to read it.</param>
    /// <param name="mayBePlan">Whether a project will do, and stands for the schedule that it has.</param>
    /// <exception cref="CommandException">With every fault found.</exception>
    public ScheduleInput(string path, ReadOptions options, bool mayBePlan = false)
    {
        file = new(path);
        try
        {
            // --sheet names a worksheet of the project.
            document = Read(file.ReadBytes(), path, options with { Sheet = null }, mayBePlan);
        }
        catch (InvalidFileException invalid)
        {
            throw new CommandException(
                [.. invalid.Faults.Select(file.Describe), .. ColumnFlag.Summary(invalid.Faults)]);
        }

        file.ShowNotes(document.Notes);
    }

    public Schedule Schedule => document.Schedule;

    /// <summary>For a command that takes a project and a schedule of it.</summary>
    public static (Argument<string> Project, Argument<string> Result) Arguments() => (
        new("PROJECT") { Description = "The project. Use - for standard input." },
        new("RESULT") { Description = "A result or a bare schedule, as JSON, CSV or xlsx. Use - for standard input." });

    public string Describe(string faultPath, string message) =>
        file.Describe(document.Place(faultPath, message));

    /// <summary>
    /// Reads a result, or else a plan. If the file is neither, the faults are those of reading it as a result.
    /// </summary>
    private static ScheduleDocument Read(ReadOnlyMemory<byte> content, string path, ReadOptions options, bool mayBePlan)
    {
        try
        {
            return ResultFile.Read(content, path, options);
        }
        catch (InvalidFileException) when (mayBePlan && ScheduleOfPlan(content, path, options) is { } schedule)
        {
            return new(schedule, [], _ => default);
        }
    }

    private static Schedule? ScheduleOfPlan(ReadOnlyMemory<byte> content, string path, ReadOptions options)
    {
        try
        {
            return EarlyDates.Of(ProjectFile.Read(content, path, options).Project, CancellationToken.None);
        }
        catch (InvalidFileException)
        {
            return null;
        }
    }
}

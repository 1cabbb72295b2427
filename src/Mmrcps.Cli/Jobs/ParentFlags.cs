using System.CommandLine;
using Google.Protobuf.Reflection;
using Mmrcps.Cli.Errors;
using Mmrcps.Cli.Input;
using Mmrcps.Client;
using Mmrcps.Formats;
using Mmrcps.Formats.Documents;
using Mmrcps.V1;

namespace Mmrcps.Cli.Jobs;

/// <summary>The flags that start a job from another.</summary>
internal sealed class ParentFlags
{
    private readonly Option<string?> from =
        Flag.Text("--from", "ID", "Starts from this job's project, options and best schedule, in place of a file.");

    private readonly Option<int?> point =
        Flag.Whole("--point", "With --from a curve, the point to start from. Default: the cheapest.");

    private readonly Option<string?> changes =
        Flag.Text("--changes", "FILE", "With --from, a project in JSON that has only what is to change.");

    private readonly Option<string[]> clear = new("--clear")
    {
        HelpName = "PATH",
        Description = "With --from, a thing to remove or unset, such as project.max_partners. It may be repeated.",
    };

    public ParentFlags(Command command) => command.Add([from, point, changes, clear]);

    public bool IsGiven(ParseResult line) => line.GetValue(from) is not null;

    /// <summary>Null without <c>--from</c>. The flags that change a project become changes to the parent's.</summary>
    public async Task<JobParent?> ReadAsync(ParseResult line, SchedulerClient client, ProjectFlags flags)
    {
        if (line.GetValue(from) is not { } id)
        {
            return new Option[] { point, changes, clear }.FirstOrDefault(IsStated) is { } stray
                ? throw new CommandException($"{stray.Name} needs --from.")
                : null;
        }

        if (flags.ChoicesPath(line) is not null)
            throw new CommandException("--with needs the project's file. With --from, put changes in --changes.");

        var before =
            (await client.GetJobAsync(new() { JobId = id, IncludeProject = true, View = JobView.Basic })).Project;
        var parent = new JobParent
        {
            JobId = id,
            PointNumber = line.GetValue(point) ?? 0,
            Changes = flags.Apply(line, before.Clone()),
            Clear = { line.GetValue(clear) ?? [] },
        };

        // Only the fields that the flags changed are sent. Each is cleared first, so that it replaces the parent's
        // value and is not merged into it.
        foreach (var field in Project.Descriptor.Fields.InDeclarationOrder())
        {
            if (Equals(ValueOf(field, before), ValueOf(field, parent.Changes)))
                field.Accessor.Clear(parent.Changes);
            else
                parent.Clear.Add($"project.{field.Name}");
        }

        if (line.GetValue(changes) is { } path)
            parent.Changes.MergeFrom(ReadChanges(new(path)));
        return parent;

        bool IsStated(Option flag) => line.GetResult(flag) is { Implicit: false };
    }

    private static object? ValueOf(FieldDescriptor field, Project project) =>
        field.HasPresence && !field.Accessor.HasValue(project) ? null : field.Accessor.GetValue(project);

    private static Project ReadChanges(InputFile file)
    {
        try
        {
            return ProjectFile.Read(file.ReadBytes(), "changes.json", ReadOptions.Default).Project;
        }
        catch (InvalidFileException invalid)
        {
            throw new CommandException([.. invalid.Faults.Select(file.Describe)]);
        }
    }
}

using System.Text.Json;
using Google.Protobuf;
using Mmrcps.Formats;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Sheets;
using Mmrcps.Planning;
using Mmrcps.Planning.Requests;
using Mmrcps.Reports.Plans;
using Mmrcps.V1;

namespace Mmrcps.Server.Dashboard;

/// <summary>Reads an uploaded file into a valid project, or into faults that quote their rows.</summary>
internal static class Uploads
{
    private const int MostBytes = 16 << 20;
    private const int ExcerptCells = 64;
    private const int ExcerptLength = 200;

    public static ReadProjectResponse Read(ReadProjectRequest request, CancellationToken cancel)
    {
        var options = OptionsOf(request) with { Cancellation = cancel };
        var (document, faults) = Parse(request, options);
        var response = new ReadProjectResponse { Project = faults.Count == 0 ? document!.Project : null };
        var excerpts = Excerpts(request.Content, request.FileName);
        var choices = Excerpts(request.ChoicesContent, request.ChoicesFileName);
        response.Faults.AddRange(faults.Select(Describe));
        response.Notes.AddRange((document?.Notes ?? []).Select(Describe));
        if (response.Project is { } project)
        {
            response.PeriodsPerDay = new ProjectTimes(project, cancel).Timeline.WorkADay;
        }

        response.Meanings.AddRange(ColumnAdvice.Meanings);
        return response;

        Lazy<Func<Location, string[]>> Excerpts(ByteString content, string name) =>
            new(() => ProjectFile.Excerpts(content.Memory, name, options));

        FileRemark Describe(Remark remark) => new()
        {
            Message = remark.Message,
            Field = remark.Path,
            Subject = remark.Subject ?? "",
            Line = remark.Location.Line,
            Column = remark.Location.Column,
            Sheet = remark.Location.Sheet ?? "",
            Option = JsonNamingPolicy.SnakeCaseLower.ConvertName(
                remark.Column is null ? remark.Option ?? "" : nameof(ReadOptions.Columns)),
            ColumnMeaning = remark.Column is { } one ? new() { Heading = one.Heading, Meaning = one.Meaning } : null,
            LeftOutColumns = { remark.LeftOut },
            Place = remark.Location.ToString(),
            InChoices = remark.IsInChoices,
            Excerpt =
                { (remark.IsInChoices ? choices : excerpts).Value(remark.Location).Take(ExcerptCells).Select(Shorten) },
        };
    }

    public static ReadOptions OptionsOf(ReadProjectRequest request, string prefix = "")
    {
        var faults = new FaultList();
        faults.Count(new($"{prefix}content"), request.Content.Length, MostBytes, "bytes");
        faults.Whole(new($"{prefix}decimal_mark"), (int)request.DecimalMark, most: (int)V1.DecimalMark.Comma);
        faults.Whole(new($"{prefix}date_order"), (int)request.DateOrder, most: (int)V1.DateOrder.Mdy);
        faults.Count(new($"{prefix}choices_content"), request.ChoicesContent.Length, MostBytes, "bytes");
        faults.Whole(new($"{prefix}limits"), (int)request.Limits, most: (int)PlanLimits.All);
        faults.Count(new($"{prefix}columns"), request.Columns.Count, FileLimits.Columns, "columns");
        foreach (var (i, column) in request.Columns.Take(FileLimits.Columns).Index())
        {
            CheckText(new($"{prefix}columns[{i}].heading"), column.Heading, faults);
            CheckText(new($"{prefix}columns[{i}].meaning"), column.Meaning, faults);
        }

        faults.ThrowIfAny();
        return new ReadOptions
        {
            Encoding = request.Encoding is "" ? null : request.Encoding,
            Sheet = request.Sheet is "" ? null : request.Sheet,
            Project = request.Project is "" ? null : request.Project,
            Columns = [.. request.Columns.Select(column => new ColumnChoice(column.Heading, column.Meaning))],
            Limits = (KeptLimits)request.Limits,
            DecimalMark = request.DecimalMark switch
            {
                V1.DecimalMark.Point => Formats.Documents.DecimalMark.Point,
                V1.DecimalMark.Comma => Formats.Documents.DecimalMark.Comma,
                _ => null,
            },
            DateOrder = request.DateOrder switch
            {
                V1.DateOrder.Dmy => Formats.Documents.DateOrder.Dmy,
                V1.DateOrder.Mdy => Formats.Documents.DateOrder.Mdy,
                _ => null,
            },
        };
    }

    private static void CheckText(Place place, string text, FaultList faults)
    {
        faults.Text(place, text, Limits.NameLength);
        if (string.IsNullOrWhiteSpace(text))
        {
            faults.Add(place, "Is required.");
        }
    }

    private static (ProjectDocument? Document, IReadOnlyList<Remark> Faults) Parse(
        ReadProjectRequest request, ReadOptions options)
    {
        List<Remark> faults = [];
        var document = request is { Edited: not null, Content.IsEmpty: true }
            ? null
            : Read(() => ProjectFile.Read(request.Content.Memory, request.FileName, options));
        if (request.Edited is { } edited)
        {
            // A sheet is matched against the project's ids and calendars, which must be sound.
            if (ProjectValidation.Faults(edited, options.Cancellation).ToList() is [_, ..] unsound)
            {
                throw new InvalidRequestException(
                    [.. unsound.Select(fault => new Fault($"edited{fault.Path["project".Length..]}", fault.Message))]);
            }

            document = new(edited, [], _ => default) { Period = document?.Period };
        }

        if (document is { } original && !request.ChoicesContent.IsEmpty)
        {
            document = Read(() =>
                ProjectFile.AddChoices(original, request.ChoicesContent.Memory, request.ChoicesFileName, options));
        }

        if (document is null)
        {
            return (null, faults);
        }

        document = request.RaiseLimits ? document.With(RaisedLimits.Apply(document.Project)) : document;
        var validated = ProjectValidation.Faults(document.Project, options.Cancellation)
            .Select(fault => (fault.Path, fault.Message));
        return (document, [.. document.Merge(faults, validated)]);

        ProjectDocument? Read(Func<ProjectDocument> read)
        {
            try
            {
                return read();
            }
            catch (InvalidFileException invalid)
            {
                faults.AddRange(invalid.Faults);
                return invalid.Document;
            }
        }
    }

    private static string Shorten(string cell) =>
        cell.Length <= ExcerptLength ? cell : $"{string.Concat(cell.EnumerateRunes().Take(ExcerptLength - 1))}…";
}

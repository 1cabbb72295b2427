using System.Text.Json;
using Mmrcps.Formats;
using Mmrcps.Formats.Documents;
using Mmrcps.Planning;
using Mmrcps.Planning.Requests;
using Mmrcps.V1;

namespace Mmrcps.Server.Dashboard;

/// <summary>Reads an uploaded file into a valid project, or into faults that quote their rows.</summary>
internal static class Uploads
{
    private const int MostBytes = 16 << 20;
    private const int ExcerptCells = 64;
    private const int ExcerptLength = 200;

    public static ReadProjectResponse Read(ReadProjectRequest request)
    {
        var options = OptionsOf(request);
        var (document, faults) = Parse(request, options);
        var response = new ReadProjectResponse { Project = faults.Count == 0 ? document!.Project : null };
        var excerpts = new Lazy<Func<Location, string[]>>(
            () => ProjectFile.Excerpts(request.Content.Memory, request.FileName, options));
        response.Faults.AddRange(faults.Select(Describe));
        response.Notes.AddRange((document?.Notes ?? []).Select(Describe));
        return response;

        FileRemark Describe(Remark remark) => new()
        {
            Message = remark.Message,
            Field = remark.Path,
            Line = remark.Location.Line,
            Column = remark.Location.Column,
            Sheet = remark.Location.Sheet ?? "",
            Option = JsonNamingPolicy.SnakeCaseLower.ConvertName(remark.Option ?? ""),
            Place = remark.Location.ToString(),
            Excerpt = { excerpts.Value(remark.Location).Take(ExcerptCells).Select(Shorten) },
        };
    }

    private static (ProjectDocument? Document, IReadOnlyList<Remark> Faults) Parse(
        ReadProjectRequest request, ReadOptions options)
    {
        ProjectDocument? document;
        IReadOnlyList<Remark> faults = [];
        try
        {
            document = ProjectFile.Read(request.Content.Memory, request.FileName, options);
        }
        catch (InvalidFileException invalid)
        {
            (document, faults) = (invalid.Document, invalid.Faults);
        }

        if (document is null)
        {
            return (null, faults);
        }

        var validated = ProjectValidation.Faults(document.Project).Select(fault => (fault.Path, fault.Message));
        return (document, [.. document.Merge(faults, validated)]);
    }

    private static ReadOptions OptionsOf(ReadProjectRequest request)
    {
        var faults = new FaultList();
        faults.Count(new("content"), request.Content.Length, MostBytes, "bytes");
        faults.Whole(new("decimal_mark"), (int)request.DecimalMark, most: (int)V1.DecimalMark.Comma);
        faults.Whole(new("date_order"), (int)request.DateOrder, most: (int)V1.DateOrder.Mdy);
        faults.ThrowIfAny();
        return new ReadOptions
        {
            Encoding = request.Encoding is "" ? null : request.Encoding,
            Sheet = request.Sheet is "" ? null : request.Sheet,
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

    private static string Shorten(string cell) =>
        cell.Length <= ExcerptLength ? cell : $"{string.Concat(cell.EnumerateRunes().Take(ExcerptLength - 1))}…";
}

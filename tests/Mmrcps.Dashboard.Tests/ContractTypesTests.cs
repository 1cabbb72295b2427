using Google.Protobuf.Reflection;
using Mmrcps.Testing;
using Mmrcps.V1;

namespace Mmrcps.Dashboard.Tests;

/// <summary>Generates the page's types from the protos. <c>MMRCPS_BLESS=1</c> writes them after a change.</summary>
public sealed class ContractTypesTests
{
    // The page leaves out whatever is empty. In a valid message, these fields never are.
    private static readonly HashSet<string> AlwaysSet =
    [
        "Project.activities", "Activity.id", "Activity.modes", "Group.id", "Resource.id", "Partner.id", "Measure.id",
        "RiskEvent.id", "Link.predecessor", "Schedule.activities", "ScheduledActivity.activityId",
        "ScheduledActivity.modeId", "ResourceUse.resourceId", "Drag.activityId", "Decision.summary",
        "SolveResult.status", "Choice.activityId", "Choice.modeId", "Candidate.activityId", "TradeoffResponse.result",
        "Job.id", "Job.state", "Job.createTime", "GetJobResponse.job", "SubmitJobResponse.job",
        "SubmitFileJobResponse.job", "GetJobFileResponse.file", "ColumnMeaning.heading", "ColumnMeaning.meaning",
        "FileRemark.message", "DrawPlanResponse.ganttSvg", "ActivityChange.activityId", "BidContest.activityId",
        "BidContest.bids", "RecordProgressResponse.project",
    ];

    [Fact]
    public void The_pages_types_are_those_of_the_protos()
    {
        var path = Repository.PathOf("src/Mmrcps.Server/Dashboard/contract.d.ts");
        var files = WithImports(DocumentReflection.Descriptor).Distinct().OrderBy(file => file.Name).ToList();
        string[] parts =
        [
            "// Generated from protos/ by ContractTypesTests. Run that with MMRCPS_BLESS=1 to write it again.",
            "export as namespace V1;",
            .. files.SelectMany(file => file.MessageTypes.Select(Declare).Concat(file.EnumTypes.Select(Declare))),
        ];
        var types = string.Join("\n\n", parts) + "\n";

        if (Environment.GetEnvironmentVariable("MMRCPS_BLESS") == "1")
        {
            File.WriteAllText(path, types);
        }

        Assert.True(File.ReadAllText(path) == types, "contract.d.ts is out of date. Run this with MMRCPS_BLESS=1.");
    }

    private static IEnumerable<FileDescriptor> WithImports(FileDescriptor file) =>
        file.Package == "mmrcps.v1" ? file.Dependencies.SelectMany(WithImports).Append(file) : [];

    private static string Declare(EnumDescriptor type) =>
        $"export type {type.Name} ={string.Concat(type.Values.Select(value => $"\n  | '{value.Name}'"))};";

    private static string Declare(MessageDescriptor type)
    {
        var fields = type.Fields.InDeclarationOrder().Select(field =>
            $"  {field.JsonName}{(AlwaysSet.Contains($"{type.Name}.{field.JsonName}") ? "" : "?")}: " +
            $"{TypeOf(field)}{(field is { IsRepeated: true, IsMap: false } ? "[]" : "")};\n");
        return $"export interface {type.Name} {{\n{string.Concat(fields)}}}";
    }

    private static string TypeOf(FieldDescriptor field) => field.FieldType switch
    {
        FieldType.Message when field.IsMap => $"Record<string, {TypeOf(field.MessageType.Fields[2])}>",
        FieldType.Message when field.MessageType.FullName == "google.protobuf.Timestamp" => "string",
        FieldType.Message => field.MessageType.Name,
        FieldType.Enum => field.EnumType.Name,
        FieldType.Bool => "boolean",
        FieldType.String or FieldType.Bytes or FieldType.Int64 or FieldType.UInt64 => "string",
        _ => "number",
    };
}

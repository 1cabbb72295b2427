using System.Collections.Immutable;
using System.Text.Json;
using System.Text.Json.Serialization;
using Mmrcps.V1;

namespace Mmrcps.Server.Jobs.Storage;

/// <summary>A stored run of a job's events, with the number of the last one and their size.</summary>
internal sealed record EventPart(string Name, long LastEvent, int Bytes);

/// <summary>
/// All that is known of a job but its bulk, which is in parts. A part is written before the record that names it, so
/// a job changes in one step, when its record does.
/// </summary>
internal sealed record JobRecord
{
    /// <summary>Covers the record and its parts. Raise it when an older server could misread either.</summary>
    public const int CurrentVersion = 1;

    /// <summary>The part that holds the job's <see cref="SolveRequest"/>.</summary>
    public const string RequestPart = "request";

    public required int Version { get; init; }

    public required string Id { get; init; }

    public required string Owner { get; init; }

    /// <summary>Where its parts are. Unlike the id, it is not used again when a request id outlives its job.</summary>
    public required string Folder { get; init; }

    /// <summary>A hash of the request, to tell a retry from a clash of request ids.</summary>
    public required string Fingerprint { get; init; }

    public required string ProjectName { get; init; }

    public required int ActivityCount { get; init; }

    public required DateTimeOffset CreateTime { get; init; }

    /// <summary>The bytes that are kept free for it until it ends. The first release kept none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public long Room { get; init; }

    /// <summary>The best schedule is stored all the same, but watchers are not sent it.</summary>
    public bool OmitImprovements { get; init; }

    public string? TraceParent { get; init; }

    public string? TraceState { get; init; }

    /// <summary>Unspecified while the submit is under way. Callers never see such a draft.</summary>
    public JobState State { get; init; }

    public DateTimeOffset? StartTime { get; init; }

    public DateTimeOffset? EndTime { get; init; }

    /// <summary>Only the worker of the latest attempt may change a running job.</summary>
    public int Attempts { get; init; }

    /// <summary>The attempts whose worker vanished.</summary>
    public int Losses { get; init; }

    public bool CancelRequested { get; init; }

    public required ImmutableArray<EventPart> Stages { get; init; }

    public EventPart? Best { get; init; }

    public EventPart? Result { get; init; }

    public SolveStatus Status { get; init; }

    public double? TotalCost { get; init; }

    public int? Makespan { get; init; }

    public string? Failure { get; init; }

    /// <summary>The store's count of the write that this was read from, or 0 if it is new.</summary>
    [JsonIgnore]
    public ulong Revision { get; init; }

    [JsonIgnore]
    public string Key => JobKeys.Of(Owner, Id);

    [JsonIgnore]
    public QueueEntry Entry => new(Key, Room);

    [JsonIgnore]
    public bool IsDraft => State == JobState.Unspecified;

    [JsonIgnore]
    public bool HasEnded => EndTime is not null;

    [JsonIgnore]
    public long LastEvent => (Result ?? Best ?? Stages.LastOrDefault())?.LastEvent ?? 0;

    /// <summary>Reads a record, or returns null if a later server wrote it.</summary>
    public static JobRecord? Parse(ReadOnlyMemory<byte> json)
    {
        using var document = JsonDocument.Parse(json);
        return document.RootElement.GetProperty("version").GetInt32() <= CurrentVersion
            ? document.Deserialize(JobRecordJson.Default.JobRecord)
            : null;
    }

    public byte[] ToJson() => JsonSerializer.SerializeToUtf8Bytes(this, JobRecordJson.Default.JobRecord);

    /// <summary>Whether the attempt that wrote <paramref name="claim"/> still has the job.</summary>
    public bool IsRunBy(JobRecord claim) =>
        State == JobState.Running && Attempts == claim.Attempts && Folder == claim.Folder;

    public JobRecord Summarizing(Schedule? schedule) =>
        this with { TotalCost = schedule?.TotalCost, Makespan = schedule?.Finish };
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    UseStringEnumConverter = true)]
[JsonSerializable(typeof(JobRecord))]
internal sealed partial class JobRecordJson : JsonSerializerContext;

using System.Collections.Immutable;
using System.Text.Json;
using System.Text.Json.Serialization;
using Mmrcps.V1;

namespace Mmrcps.Server.Jobs.Storage;

/// <summary>A stored run of a job's events, with the number of the last one and their size.</summary>
internal sealed record EventPart(string Name, long LastEvent, int Bytes);

/// <summary>
/// A job's state. Its bulky data (request, file, events and result) is in parts. A part is written before the record
/// that names it, so a job changes in one step, when its record does.
/// </summary>
internal sealed record JobRecord
{
    /// <summary>
    /// The version of the record and its parts. Raise it when an older server could misread either. A new field in a
    /// request does not need that, because from version 2 on a server notices unknown fields itself.
    /// </summary>
    public const int CurrentVersion = 2;

    /// <summary>The part that holds the request of the call that the job stands for.</summary>
    public const string RequestPart = "request";

    /// <summary>The part that holds the kept file, as a <see cref="ReadProjectRequest"/>.</summary>
    public const string FilePart = "file";

    /// <summary>
    /// The lowest version that can hold the job, so that older replicas can run as many jobs as possible.
    /// </summary>
    public required int Version { get; init; }

    public required string Id { get; init; }

    public required string Owner { get; init; }

    /// <summary>
    /// Where the job's parts are. It is random, so it tells apart two jobs that got the same id from one request id.
    /// </summary>
    public required string Folder { get; init; }

    /// <summary>A hash of the request, to tell a retry from a clash of request ids.</summary>
    public required string Fingerprint { get; init; }

    public required string ProjectName { get; init; }

    public required int ActivityCount { get; init; }

    public required DateTimeOffset CreateTime { get; init; }

    /// <summary>Unspecified for a solve, which is all that version 1 has.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public JobKind Kind { get; init; }

    public IReadOnlyDictionary<string, string>? Labels { get; init; }

    public string? ParentId { get; init; }

    /// <summary>Null unless it keeps a file.</summary>
    public string? FileName { get; init; }

    /// <summary>A solve's objective, so that it can be cancelled without reading its project.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public Objective Objective { get; init; }

    /// <summary>The bytes that are kept free for it until it ends. The first release kept none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public long Room { get; init; }

    /// <summary>The best schedule is stored all the same, but watchers are not sent it.</summary>
    public bool OmitImprovements { get; init; }

    public string? TraceParent { get; init; }

    public string? TraceState { get; init; }

    /// <summary>Unspecified while the submit is under way, and once it is deleted. Callers see neither.</summary>
    public JobState State { get; init; }

    public DateTimeOffset? StartTime { get; init; }

    public DateTimeOffset? EndTime { get; init; }

    /// <summary>Only the worker of the latest attempt may change a running job.</summary>
    public int Attempts { get; init; }

    /// <summary>The attempts whose worker vanished.</summary>
    public int Losses { get; init; }

    public bool CancelRequested { get; init; }

    /// <summary>How much of its time limit its attempts have used, when that was last written.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public double SecondsSpent { get; init; }

    /// <summary>A solve's stages, or a curve's points.</summary>
    [JsonPropertyName("stages")]
    public required ImmutableArray<EventPart> Pages { get; init; }

    /// <summary>The number of the curve's point with the lowest total cost.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public long CheapestPoint { get; init; }

    public EventPart? Best { get; init; }

    public EventPart? Result { get; init; }

    public SolveStatus Status { get; init; }

    public double? TotalCost { get; init; }

    public int? Makespan { get; init; }

    /// <summary>Null unless the project has dates.</summary>
    public string? FinishDate { get; init; }

    public string? Failure { get; init; }

    /// <summary>By name, since a newer server may have more of them.</summary>
    public string? FailureReason { get; init; }

    /// <summary>What a newer server has added, which is written back as it was.</summary>
    [JsonExtensionData]
    public Dictionary<string, JsonElement>? UnknownProperties { get; set; }

    /// <summary>The store's sequence number of the write that this was read from, or 0 if it is new.</summary>
    [JsonIgnore]
    public ulong Revision { get; init; }

    [JsonIgnore]
    public string Key => JobKeys.Of(Owner, Id);

    [JsonIgnore]
    public QueueEntry Entry => new(Key, Room, NeedsVersion2: Version > 1);

    [JsonIgnore]
    public bool IsSolve => Kind == JobKind.Unspecified;

    [JsonIgnore]
    public bool IsVisible => State != JobState.Unspecified;

    [JsonIgnore]
    public bool IsDraft => !IsVisible && !HasEnded;

    [JsonIgnore]
    public bool IsDeleted => !IsVisible && HasEnded;

    [JsonIgnore]
    public bool HasEnded => EndTime is not null;

    [JsonIgnore]
    public long LastEvent => Math.Max((Result ?? Best)?.LastEvent ?? 0, Pages.LastOrDefault()?.LastEvent ?? 0);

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

    public JobRecord WithTotalsOf(Schedule? schedule) => this with
    {
        TotalCost = schedule?.TotalCost,
        Makespan = schedule?.Finish,
        FinishDate = schedule is { FinishDate: not "" and var date } ? date : null,
    };

    /// <summary>
    /// What stands for a deleted job while a worker may still write to its folder. It says nothing of the project. A
    /// server of version 1 takes it for a draft that has ended, so it hides it, stops running it and sweeps it.
    /// </summary>
    public JobRecord Tombstone(DateTimeOffset now) => new()
    {
        Version = Version,
        Id = Id,
        Owner = Owner,
        Folder = Folder,
        Fingerprint = "",
        ProjectName = "",
        ActivityCount = 0,
        CreateTime = now,
        EndTime = now,
        Room = Room,
        Pages = [],
        Revision = Revision,
    };
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    UseStringEnumConverter = true)]
[JsonSerializable(typeof(JobRecord))]
internal sealed partial class JobRecordJson : JsonSerializerContext;

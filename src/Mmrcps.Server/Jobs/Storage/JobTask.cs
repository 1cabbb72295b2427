using Google.Protobuf;
using Google.Protobuf.Reflection;
using Mmrcps.Server.Protocol;
using Mmrcps.V1;

namespace Mmrcps.Server.Jobs.Storage;

/// <summary>What a job is to do: the request of a Solve, a Tradeoff or a Risk call.</summary>
internal sealed record JobTask(IMessage Request)
{
    /// <inheritdoc cref="JobRecord.Kind"/>
    public JobKind Kind => Request switch
    {
        TradeoffRequest => JobKind.Tradeoff,
        RiskRequest => JobKind.Risk,
        _ => JobKind.Unspecified,
    };

    public Project? Project => Request switch
    {
        TradeoffRequest curve => curve.Project,
        RiskRequest risk => risk.Project,
        _ => ((SolveRequest)Request).Project,
    };

    /// <summary>A simulation has none.</summary>
    public SolveOptions? Options => (Request as SolveRequest)?.Options ?? (Request as TradeoffRequest)?.Options;

    /// <summary>The workers that it asks for.</summary>
    public int Threads => Math.Max(1, Options?.Threads ?? (Request as RiskRequest)?.Threads ?? 1);

    public TimeSpan? TimeLimit =>
        Options is { HasTimeLimitSeconds: true } options ? TimeSpan.FromSeconds(options.TimeLimitSeconds) : null;

    /// <summary>The prefix of its fields' paths in a SubmitJobRequest, for error messages.</summary>
    public string PathPrefix => Kind switch { JobKind.Tradeoff => "tradeoff.", JobKind.Risk => "risk.", _ => "" };

    public static JobTask Of(SubmitJobRequest submit) => new(submit switch
    {
        { Tradeoff: { } curve } => curve.As<TradeoffRequest>(),
        { Risk: { } risk } => risk.As<RiskRequest>(),
        _ => new SolveRequest { Project = submit.Project, Options = submit.Options ?? new() },
    });

    public static JobTask Parse(JobRecord record, byte[] stored) => new(TypeOf(record).Parser.ParseFrom(stored));

    /// <summary>Whether this server knows all that a stored request says. A newer one may have written it.</summary>
    public static bool IsUnderstood(JobRecord record, byte[] stored) => Schema.Of(TypeOf(record)).Understands(stored);

    /// <summary>Equal messages give equal bytes, in whatever order a client sent the entries of their maps.</summary>
    public static byte[] Serialize(IMessage message)
    {
        var content = new byte[message.CalculateSize()];
        using var output = new CodedOutputStream(content) { Deterministic = true };
        message.WriteTo(output);
        return content;
    }

    private static MessageDescriptor TypeOf(JobRecord record) => record.Kind switch
    {
        JobKind.Tradeoff => TradeoffRequest.Descriptor,
        JobKind.Risk => RiskRequest.Descriptor,
        _ => SolveRequest.Descriptor,
    };
}

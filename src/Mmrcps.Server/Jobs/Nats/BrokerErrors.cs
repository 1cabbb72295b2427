using NATS.Client.JetStream;

namespace Mmrcps.Server.Jobs.Nats;

/// <summary>JetStream's error codes, by what they mean to us.</summary>
internal static class BrokerErrors
{
    public const int ConsumerNotFound = 10014;
    public const int NoMessageFound = 10037;
    public const int SequenceNotFound = 10043;
    public const int DeleteFailed = 10057;
    public const int StreamNameInUse = 10058;
    public const int StreamNotFound = 10059;

    private const int AccountLimitReached = 10002;
    private const int NoSuitablePeers = 10005;
    private const int ServerLimitReached = 10023;
    private const int StorageNotAvailable = 10047;
    private const int WrongLastSequence = 10071;
    private const int StreamLimitReached = 10077;
    private const int StreamTooLargeForAccount = 10122;
    private const int RivalWriteInFlight = 10164;

    public static bool Is(this NatsJSApiException failure, int code) => failure.Error.ErrCode == code;

    /// <summary>A conditional write lost to another, which a newer cluster may not have stored yet.</summary>
    public static bool IsConflict(this NatsJSApiException failure) =>
        failure.Error.ErrCode is WrongLastSequence or RivalWriteInFlight;

    /// <summary>A write was refused for want of storage.</summary>
    public static bool IsFull(this NatsJSApiException failure) =>
        failure.Error.ErrCode is AccountLimitReached or ServerLimitReached or StreamLimitReached;

    /// <summary>A stream of that size cannot be had, though a smaller one might.</summary>
    public static bool IsTooLarge(this NatsJSApiException failure) =>
        failure.Error.ErrCode is NoSuitablePeers or StorageNotAvailable or StreamTooLargeForAccount;
}

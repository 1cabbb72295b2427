using System.Security.Cryptography;
using System.Text;

namespace Mmrcps.Server.Jobs.Storage;

/// <summary>A job is filed under its owner, so no other caller can even name it.</summary>
internal static class JobKeys
{
    private const int IdLength = 16;
    private const int PrefixLength = 32;

    public static string Of(string owner, string id) => $"{Prefix(owner)}.{id}";

    public static string Prefix(string owner) => Hash(owner)[..PrefixLength];

    public static string PrefixOf(string key) => key[..PrefixLength];

    /// <summary>
    /// The same owner and request id always give the same job id, which is how a retry finds its job.
    /// </summary>
    public static string NewId(string owner, string requestId) => requestId.Length == 0
        ? RandomNumberGenerator.GetHexString(IdLength, lowercase: true)
        : Hash(Prefix(owner) + requestId)[..IdLength];

    /// <summary>Other text must not reach the broker, where it could be read as a wildcard.</summary>
    public static bool IsId(string text) => text.Length == IdLength && text.All(char.IsAsciiHexDigitLower);

    private static string Hash(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));
}

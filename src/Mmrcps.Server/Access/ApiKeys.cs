using System.Security.Cryptography;
using System.Text;
using Mmrcps.Server.Settings;

namespace Mmrcps.Server.Access;

/// <summary>Finds the caller that an API key belongs to. Keys are compared in constant time.</summary>
internal sealed class ApiKeys
{
    private const int MinLength = 16;

    private readonly List<(byte[] Digest, string Name)> keys = [];

    public ApiKeys(Dictionary<string, string> keysByName)
    {
        List<string> faults = [];
        foreach (var (name, text) in keysByName)
        {
            // A key made from a file often ends in a line break.
            var key = text.Trim();
            if (key.Length < MinLength || key.Any(letter => letter is <= ' ' or > '~'))
            {
                faults.Add($"Mmrcps:ApiKeys:{name} must be at least {MinLength} ASCII characters with no spaces. " +
                    "`openssl rand -hex 24` makes one.");
            }
            else if (NameOf(key) is { } other)
            {
                faults.Add($"Mmrcps:ApiKeys:{name} is the same as Mmrcps:ApiKeys:{other}. Give each caller its own.");
            }

            keys.Add((Digest(key), name));
        }

        SettingsException.ThrowIfAny(faults);
    }

    /// <summary>
    /// The caller's name, or null if the key is unknown. It is in lower case, because settings ignore letter case.
    /// </summary>
    public string? Identify(string secret) => NameOf(secret)?.ToLowerInvariant();

    private static byte[] Digest(string key) => SHA256.HashData(Encoding.UTF8.GetBytes(key));

    private string? NameOf(string secret)
    {
        var digest = Digest(secret);
        return keys.Find(key => CryptographicOperations.FixedTimeEquals(key.Digest, digest)).Name;
    }
}

using System.ComponentModel.DataAnnotations;

namespace Mmrcps.Server.Settings;

/// <summary>The broker that holds the jobs. Without a URL they are held in memory.</summary>
internal sealed class NatsSettings
{
    /// <summary>One address, or several with commas between them. <c>tls://</c> insists on TLS.</summary>
    public string? Url { get; init; }

    public string? User { get; init; }

    public string? Password { get; init; }

    public string? Token { get; init; }

    /// <summary>A <c>.creds</c> file, with a user's JWT and seed.</summary>
    public string? CredentialsPath { get; init; }

    /// <summary>A PEM file of the authorities to trust, in place of the system's.</summary>
    public string? CaPath { get; init; }

    /// <summary>A PEM client certificate, with its key at <see cref="KeyPath"/>.</summary>
    public string? CertificatePath { get; init; }

    public string? KeyPath { get; init; }

    /// <summary>Starts the name of every stream and subject, so that deployments can share a broker.</summary>
    [Required]
    [RegularExpression("^[A-Za-z0-9-]{1,32}$", ErrorMessage = "{0} must be 1 to 32 letters, digits or hyphens.")]
    public string Prefix { get; init; } = "mmrcps";

    /// <summary>How many of a cluster's brokers hold a copy. It is used when the streams are first made.</summary>
    [Range(1, 5)]
    public int Copies { get; init; } = 1;

    /// <summary>How long a worker may be silent before its job is handed to another.</summary>
    [Range(1, 600)]
    public int AckWaitSeconds { get; init; } = 15;

    public bool IsOn => Url is not null;

    /// <summary>
    /// Faults that the attributes above cannot find. A URL may hold a password, so it is never quoted.
    /// </summary>
    public IEnumerable<string> Faults()
    {
        if (Url?.Split(',').All(IsAddress) == false)
            yield return "Mmrcps:Nats:Url must be nats://HOST:PORT or tls://HOST:PORT, or a list with commas.";
        if (!IsOn && (User ?? Password ?? Token ?? CredentialsPath ?? CaPath ?? CertificatePath) is not null)
            yield return "Mmrcps:Nats:Url is needed with the other Mmrcps:Nats settings.";
        if ((User is null) != (Password is null))
            yield return "Mmrcps:Nats:User and Mmrcps:Nats:Password go together.";
        if ((CertificatePath is null) != (KeyPath is null))
            yield return "Mmrcps:Nats:CertificatePath and Mmrcps:Nats:KeyPath go together.";

        (string Name, string? Path)[] files =
        [
            (nameof(CredentialsPath), CredentialsPath), (nameof(CaPath), CaPath),
            (nameof(CertificatePath), CertificatePath), (nameof(KeyPath), KeyPath),
        ];
        foreach (var (name, path) in files.Where(file => file.Path is not null && !File.Exists(file.Path)))
            yield return $"Mmrcps:Nats:{name} names no file: {path}";
    }

    private static bool IsAddress(string text) =>
        Uri.TryCreate(text.Trim(), UriKind.Absolute, out var address)
        && address is { Scheme: "nats" or "tls", Host: not "" };
}

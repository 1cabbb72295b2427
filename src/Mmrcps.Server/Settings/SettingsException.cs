namespace Mmrcps.Server.Settings;

/// <summary>The server cannot start. Each line of the message names a setting and says what to do.</summary>
internal sealed class SettingsException(string message) : Exception(message)
{
    public static void ThrowIfAny(IEnumerable<string> faults)
    {
        if (string.Join(Environment.NewLine, faults) is { Length: > 0 } message)
        {
            throw new SettingsException(message);
        }
    }
}

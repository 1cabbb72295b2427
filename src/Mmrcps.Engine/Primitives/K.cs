namespace Mmrcps.Engine.Primitives;
internal static class K
{
    public static double Get(string name, double value) => Environment.GetEnvironmentVariable("K_" + name) is { } s ? double.Parse(s, System.Globalization.CultureInfo.InvariantCulture) : value;
    public static readonly bool Log = Get("log", 0) > 0;
}

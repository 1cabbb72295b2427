using Xunit;

namespace Mmrcps.Testing.Plans;

/// <summary>What each tool needs of a file. The checks share no code with the readers and the writers.</summary>
public static class ToolRules
{
    /// <summary>A file that is written back may break only the rules that its source did.</summary>
    public static void Check(byte[] file, byte[]? source = null)
    {
        var isXer = new StreamReader(new MemoryStream(file)).ReadLine()!.Contains("ERMHDR", StringComparison.Ordinal);
        Func<byte[], bool, IEnumerable<string>> brokenBy = isXer ? XerRules.BrokenBy : MspdiRules.BrokenBy;
        var broken = brokenBy(file, source is null).Except(source is null ? [] : brokenBy(source, false)).ToList();
        Assert.True(broken.Count == 0, string.Join('\n', broken));
    }
}

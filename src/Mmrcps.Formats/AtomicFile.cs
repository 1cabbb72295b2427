namespace Mmrcps.Formats;

internal static class AtomicFile
{
    /// <summary>Writes beside the file and then renames, so that a failure leaves an existing file whole.</summary>
    public static void Write(string path, Action<Stream> write)
    {
        var target = new FileInfo(path);
        if (target.LinkTarget is not null)
            target = new FileInfo(target.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
        if (Directory.Exists(target.FullName))
            throw new IOException($"{path} is a folder.");
        if (target.Directory is not { Exists: true } folder)
            throw new DirectoryNotFoundException($"The folder {target.DirectoryName} does not exist.");
        if (target.Exists && target.IsReadOnly)
            throw new UnauthorizedAccessException($"{path} is read-only.");

        var draft = Path.Combine(folder.FullName, $".mmrcps-{Path.GetRandomFileName()}");
        try
        {
            using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write))
            {
                if (target.Exists && !OperatingSystem.IsWindows())
                    File.SetUnixFileMode(stream.SafeFileHandle, target.UnixFileMode);
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(draft, target.FullName, overwrite: true);
        }
        catch (UnauthorizedAccessException error)
        {
            throw new UnauthorizedAccessException($"There is no permission to write {path}.", error);
        }
        finally
        {
            if (File.Exists(draft))
                File.Delete(draft);
        }
    }
}

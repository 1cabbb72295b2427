namespace Mmrcps.Formats.Cells;

/// <summary>Tells a watcher how many bytes pass, so that it can stop a library partway. It closes nothing.</summary>
internal sealed class MeteredStream(Stream inner, Action<int> onBytes) : Stream
{
    public override bool CanRead => inner.CanRead;

    public override bool CanSeek => inner.CanSeek;

    public override bool CanWrite => inner.CanWrite;

    public override long Length => inner.Length;

    public override long Position { get => inner.Position; set => inner.Position = value; }

    public override int Read(byte[] buffer, int offset, int count)
    {
        var read = inner.Read(buffer, offset, count);
        onBytes(read);
        return read;
    }

    public override long Seek(long offset, SeekOrigin origin) => inner.Seek(offset, origin);

    public override void Flush() => inner.Flush();

    public override void SetLength(long value) => inner.SetLength(value);

    public override void Write(byte[] buffer, int offset, int count)
    {
        onBytes(count);
        inner.Write(buffer, offset, count);
    }
}

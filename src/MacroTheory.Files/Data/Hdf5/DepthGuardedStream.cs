using System.Runtime.CompilerServices;

namespace MacroTheory.Files.Data.Hdf5;

/// <summary>
/// A stream that refuses to be read when the call stack is nearly full. PureHDF follows a soft link by recursion, so one that
/// leads to itself would overflow the stack, which cannot be caught. With this it becomes a link that leads nowhere.
/// </summary>
internal sealed class DepthGuardedStream(Stream inner) : Stream
{
    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length => inner.Length;

    public override long Position { get => inner.Position; set => inner.Position = value; }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return inner.Read(buffer);
    }

    public override long Seek(long offset, SeekOrigin origin) => inner.Seek(offset, origin);

    public override void Flush()
    {
    }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}

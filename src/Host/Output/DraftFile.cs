namespace HotPot.Host.Output;

/// <summary>An unbuffered draft that lets Ctrl-C stop any exporter at its next write.</summary>
internal sealed class DraftFile(Draft draft, CancellationToken cancel)
    : FileStream(draft.FullName, FileMode.Open, FileAccess.ReadWrite, Draft.Sharing, bufferSize: 0)
{
    public override void Write(byte[] buffer, int offset, int count)
    {
        cancel.ThrowIfCancellationRequested();
        try
        {
            base.Write(buffer, offset, count);
        }
        catch (ArgumentOutOfRangeException error)
        {
            // This is how .NET reports a limit on the size of files.
            throw new IOException("File too large", error);
        }
    }
}

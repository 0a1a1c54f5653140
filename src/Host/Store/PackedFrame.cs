namespace HotPot.Host.Store;

/// <summary>A frame as the database holds it.</summary>
/// <param name="OldObjects">
/// Only a frame of format 1 or 2 has these, and its data is then laid out as it was there.
/// </param>
internal sealed record FrameBytes(byte[] Data, byte[]? OldObjects = null);

/// <summary>A frame that is ready to be stored, with what is kept of it in the run's indexes.</summary>
internal sealed record PackedFrame(FrameBytes Bytes, FrameSummary Summary, FrameCentres Centres);

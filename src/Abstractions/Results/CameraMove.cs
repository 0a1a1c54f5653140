namespace HotPot;

/// <summary>
/// A camera's pose in some of its frames, where that is not the pose that it has in the run's cameras.
/// </summary>
/// <param name="Frames">By its own numbers.</param>
internal sealed record CameraMove(int View, Stretch Frames, Pose Pose);

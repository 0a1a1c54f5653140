// A cost of your own in one function: the angle between the two rays' epipolar planes.
DefineCost("plane-angle", (rig, left, right) =>
{
    Vec3 a = rig.BaselineFrame * left;
    Vec3 b = rig.BaselineFrame * rig.InLeftFrame(right);
    return Math.Abs(Math.Atan2(a.Y, a.Z) - Math.Atan2(b.Y, b.Z));
});

var scene = Sample.Scenes().First();
var table = Table("The sample's first frame with the solver hot", "cost", "score");
foreach (string cost in new[] { "plane-angle", "ray" })
    table.Add(cost, Evaluate(Match(scene, $"cost={cost}", "solver=hot"), scene.Truth));
Print(table);

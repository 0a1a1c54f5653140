namespace HotPot.Tests.Plugins.Loaders;

public class DepthTests : Scratch
{
    [Theory]
    [InlineData("a.csv", "frame,point,x,y,z\n0,0,10,20,-3.5\n0,1,11,21,?\n0,2,12,22,4\n")]
    [InlineData("a.csv", "frame,x0,y0,z0,x1,y1,z1,x2,y2,z2\n0,10,20,-3.5,11,21,,12,22,4\n")]
    [InlineData("a.txt", "10 20 -3.5\n11 21 nan\n12 22 4\n")]
    [InlineData("a.json", """{"landmarks":[{"x":10,"y":20,"z":-3.5},{"x":11,"y":21},{"x":12,"y":22,"z":4}]}""")]
    [InlineData("a.json", """{"landmarks":[[10,20,-3.5],[11,21,null],[12,22,4]]}""")]
    [InlineData("a.json", """{"landmarks":{"x":[10,11,12],"y":[20,21,22],"z":[-3.5,null,4]}}""")]
    [InlineData("a.pbtxt", "landmark { x: 10 y: 20 z: -3.5 } landmark { x: 11 y: 21 } landmark { x: 12 y: 22 z: 4 }")]
    public void A_loader_keeps_z_and_does_without_one(string name, string text)
    {
        var points = Load(Write(name, text))[0].Objects[0].Points.ToArray();
        Assert.Equal([-3.5, double.NaN, 4], points.Select(point => point.Z));
    }

    [Fact]
    public void The_store_keeps_z_in_the_pixels_of_x_and_the_time()
    {
        var loaded = Load(Places.InRepository("samples/rgb.jsonl"))[2].Objects[1].Points.Span[7];
        var frame = Match(Places.SampleSettings.Changed(["solver=naive"])).FrameAt(2);
        Assert.Equal(1920 * loaded.Z, frame.Left.Objects[1].Points.Span[7].Z);
        Assert.Equal((double.NaN, 0.25), (frame.Right[0].Z, frame.Time));
    }
}

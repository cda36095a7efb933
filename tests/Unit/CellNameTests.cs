namespace DeskCtl.UnitTests;

public sealed class CellNameTests
{
    [Theory]
    [InlineData(0, 0, "A1")]
    [InlineData(9, 25, "Z10")]
    [InlineData(0, 26, "AA1")]
    [InlineData(0, 701, "ZZ1")]
    [InlineData(1_048_575, 16_383, "XFD1048576")]
    public void A_position_and_its_name_give_each_other(int row, int column, string name) =>
        Assert.Equal((name, (row, column)), (CellNames.Of((row, column)), CellNames.Parse(name).Value));
}

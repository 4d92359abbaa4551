namespace Shop.Billing;

public class Invoice(string path)
{
    public bool IsFiled => File.Exists(path);

    public void File(string text) => System.IO.File.WriteAllText(path, text);
}

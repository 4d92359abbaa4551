namespace Mailer;

public class Mailer
{
    public void Send(string to, string text) => Console.WriteLine($"{to}: {text}");
}

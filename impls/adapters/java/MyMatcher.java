import java.util.regex.Pattern;

/** Your matcher. RxcheckAdapter lists the methods that it may have. */
public class MyMatcher {
  /** Whether the whole subject matches. */
  public static boolean match(String pattern, String subject) {
    return Pattern.compile(pattern).matcher(subject).matches();
  }

  /** Whether some part of the subject matches. */
  public static boolean search(String pattern, String subject) {
    return Pattern.compile(pattern).matcher(subject).find();
  }
}

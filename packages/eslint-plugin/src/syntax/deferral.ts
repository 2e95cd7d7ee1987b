/** Which function bodies a summary can leave out until they are needed. */

/** A function this short costs less to extract than to parse again. */
const SHORT_FUNCTION = 40;

/** The words with which a function makes a class or exports something. A summary needs those from the start. */
const SET_UP_WORDS =
  /\b(?:class|prototype|exports|__extends|_classCallCheck\d*|_class_call_check|_*decorate)\b/;

/** `text` starts at the function's parameters. */
export function isDeferrable(text: string, needsParsing = true): boolean {
  return (!needsParsing || text.length > SHORT_FUNCTION) && !SET_UP_WORDS.test(text);
}

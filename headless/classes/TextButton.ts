export { textApi as api } from "../screen/text-api";

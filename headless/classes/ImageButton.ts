export { api } from "./ImageLabel";

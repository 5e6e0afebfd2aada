/** Common given names from many countries, without those that are also everyday words, such as Will, Bill and May. */
export const GIVEN_NAMES = new Set(
  `aaron abdul adam adrian ahmed aisha alan albert alberto alejandro alessandro alex alexander alexandra ali alice alicia
  alison amanda amelia amir amit amy ana anders andre andrea andreas andrew andy angela anil anita ann anna anne anthony
  antonio arjun arthur barbara ben benjamin beth brian bruno camille carl carla carlos carmen carol caroline catherine
  charles charlie charlotte chen chiara chloe chris christine christopher claire clara claudia colin craig dan dana daniel
  daniela dave david deborah deepak dennis diana diane diego dmitri donald doug edward elena eli elizabeth ellen emily emma
  eric erik erin ethan eva fatima felix fernando fiona francesca francesco fred gabriel gary george giovanni giulia giuseppe
  greg hana hannah hans harry hassan heather helen henry hiroshi hugo ian ibrahim igor ingrid irene isabel isabella ivan
  jack jacob james jamie jane janet jason javier jean jeff jennifer jenny jeremy jessica jim joan joanna joe johan john jon
  jonas jonathan jorge josé jose joseph josh joshua juan judith julia julian julie justin karen karl kate katherine katie
  keith ken kenji kevin kim klaus kwame lars laura lauren lea lena leo liam linda lisa liz louis louise luca lucas lucy luis
  luke manuel marc marco marcus margaret maria maría marie mario marta martin mary matt matteo matthew maya megan mei
  melissa michael michelle miguel mike mohamed mohammed monica muhammad nadia nancy naomi natalia natalie nathan neha neil
  nick nicolas nicole nina noah nora olga oliver olivia omar oscar owen pablo paolo patricia patrick paul paula pedro peter
  phil philip pierre priya rachel rafael rahul raj ravi rebecca ricardo richard robert roberto roger rosa ruth ryan sam
  samantha samuel sandra sanjay sara sarah scott sean sebastian sergei sharon silvia simon sofia sophia sophie stefan
  stephanie stephen steve steven susan sven teresa thomas tim timothy tina tom tony vanessa victor vikram vincent wei wendy
  william yuki yusuf zoe`.split(/\s+/),
);
